package study

import (
	"github.com/ballast-energy/ballast/model"
	"github.com/ballast-energy/ballast/notice"
)

func check(*model.Model) notice.List { return nil }
