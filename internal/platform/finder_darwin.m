#import <Foundation/Foundation.h>
#import <objc/runtime.h>
#include "_cgo_export.h"

static void openURLs(id self, SEL selector, id application, NSArray<NSURL *> *urls) {
	for (NSURL *url in urls) {
		if (url.isFileURL) {
			ballastFileOpened((char *)url.fileSystemRepresentation);
		}
	}
}

// The Finder sends documents to the application's delegate. GLFW owns that
// delegate and gives it no method for them, so one is added to its class.
void ballastWatchFinder(void) {
	Class delegate = objc_getClass("GLFWApplicationDelegate");
	if (delegate) {
		class_addMethod(delegate, sel_registerName("application:openURLs:"), (IMP)openURLs, "v@:@@");
	}
}
