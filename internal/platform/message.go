package platform

import (
	"context"
	"fmt"
	"os"
)

type messageKind int

const (
	failure messageKind = iota
	question
	news
)

// Alert reports a failure, and waits until the message is closed.
func Alert(title, text string) { message(context.Background(), failure, title, text) }

// Ask puts a question, and reports whether the answer is Yes. Where no message can be shown, it is No.
func Ask(title, text string) bool { return message(context.Background(), question, title, text) }

// While shows a message for as long as work takes. Closing the message does not stop the work.
func While(title, text string, work func()) {
	ctx, done := context.WithCancel(context.Background())
	closed := make(chan struct{})
	go func() {
		defer close(closed)
		message(ctx, news, title, text)
	}()
	work()
	done()
	<-closed
}

// message writes to standard error too, which is all that a user without a display sees.
func message(ctx context.Context, kind messageKind, title, text string) (yes bool) {
	fmt.Fprintln(os.Stderr, title+"\n\n"+text+"\n")
	return showMessage(ctx, kind, title, text)
}
