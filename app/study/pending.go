package study

import (
	"errors"

	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

func readTemoa(string) (*model.Model, notice.List, error) {
	return nil, nil, errors.New("study: this reader is not connected yet")
}
func check(*model.Model) notice.List { return nil }
