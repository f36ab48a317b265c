/* A stand-in for the one function of bcryptprimitives.dll that every Go program loads.
 * Windows 10 has the DLL; Wine 8 does not. It is built for the checks and never shipped. */

#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size)
{
	return RtlGenRandom(data, (ULONG)size);
}
