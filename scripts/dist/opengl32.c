/* Stands in for MinGW's libopengl32.a, of which Fyne's OpenGL binding imports one function. With a
 * real import, Windows would load its own opengl32.dll before the program could choose Mesa's. */

#include <windows.h>

typedef PROC(WINAPI *lookup)(LPCSTR);

/* GLFW has loaded one or the other by the time that this is called. */
static PROC WINAPI from_the_loaded_library(LPCSTR name)
{
	lookup find = (lookup)(void (*)(void))GetProcAddress(GetModuleHandleW(L"opengl32.dll"), "wglGetProcAddress");
	return find ? find(name) : NULL;
}

lookup __imp_wglGetProcAddress = from_the_loaded_library;
