# Each target first installs what it lacks (scripts/setup). `make help` lists them.

SHELL := /bin/bash
PREFIX ?= /usr/local

# scripts/setup puts a Go in .build/go when the system's is missing or too old. The last
# two folders are where Go's and Homebrew's installers put programs without telling the shell.
export PATH := $(CURDIR)/.build/go/bin:$(PATH):/usr/local/go/bin:/opt/homebrew/bin
export CGO_ENABLED := 1

.NOTPARALLEL:
.PHONY: help run test test-all promises lint vet bench install dist dist-linux dist-windows dist-macos wine-check clean

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "make %-13s %s\n", $$1, $$2 }' Makefile

run: ## open the window on the built-in example
	@scripts/setup build
	go run ./cmd/desktop --example

test: ## run the tests, but for the slow cases on national models
	@scripts/setup build test
	@scripts/test

test-all: ## run every test
	@scripts/setup build test
	@scripts/test --all

promises: ## compare the exported Go names with those of the last release
	@scripts/setup build
	@scripts/promises

lint: ## run golangci-lint on the Go code, ShellCheck on the scripts and actionlint on the workflow
	@scripts/setup build lint
	@scripts/lint

vet: ## run go vet, and type-check the code as macOS and Windows see it
	@scripts/setup build
	go vet ./...
	go run ./internal/testkit/typecheck darwin/arm64 windows/amd64

bench: ## measure the speed targets; BENCH_FLAGS go to scripts/bench
	@scripts/setup build bench
	@scripts/bench $(BENCH_FLAGS)

install: ## install both programs under PREFIX (default /usr/local)
	@scripts/setup build
	@scripts/install "$(DESTDIR)" "$(PREFIX)"

ifeq ($(shell uname -s),Darwin)
dist: dist-macos
else
dist: dist-linux dist-windows ## build into dist/ every download that this system can make
endif

dist-linux: ## on Linux: the Linux archive
	@scripts/setup build dist
	@scripts/dist/linux

dist-windows: ## on Linux: the Windows zip
	@scripts/setup dist windows
	@scripts/dist/windows

dist-macos: ## on a Mac: Ballast.app for Apple silicon and Intel
	@scripts/setup dist
	@scripts/dist/macos

wine-check: dist-windows ## build the Windows zip and try it under Wine
	@scripts/setup test wine
	@scripts/wine/check

clean: ## remove dist/ and .build/
	rm -rf dist .build
