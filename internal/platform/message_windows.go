package platform

import (
	"context"
	"runtime"
	"time"

	"golang.org/x/sys/windows"
)

var user32 = windows.NewLazySystemDLL("user32.dll")

func showMessage(ctx context.Context, kind messageKind, title, text string) (yes bool) {
	const answerYes = 6
	style := map[messageKind]uint32{
		failure:  windows.MB_OK | windows.MB_ICONERROR,
		question: windows.MB_YESNO | windows.MB_ICONWARNING,
		news:     windows.MB_OK | windows.MB_ICONINFORMATION,
	}[kind]
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	thread, closed := windows.GetCurrentThreadId(), make(chan struct{})
	defer close(closed)
	defer context.AfterFunc(ctx, func() { closeWindows(thread, closed) })()
	answer, _ := windows.MessageBox(0, wide(text), wide(title), style|windows.MB_SETFOREGROUND)
	return answer == answerYes
}

var askToClose = windows.NewCallback(func(window, _ uintptr) uintptr {
	const wmClose = 0x10
	if windows.IsWindowVisible(windows.HWND(window)) {
		_, _, _ = user32.NewProc("PostMessageW").Call(window, wmClose, 0, 0)
	}
	return 1
})

// closeWindows keeps closing a thread's windows until that has worked, since its message may not be up yet.
func closeWindows(thread uint32, closed <-chan struct{}) {
	for {
		_, _, _ = user32.NewProc("EnumThreadWindows").Call(uintptr(thread), askToClose, 0)
		select {
		case <-closed:
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
}

// OpenDocument hands a file, named by its full path, to the program that the user has for its kind.
func OpenDocument(path string) (err error) {
	inApartment(func() { err = windows.ShellExecute(0, nil, wide(path), nil, nil, windows.SW_SHOWNORMAL) })
	return err
}
