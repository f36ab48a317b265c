package platform

import (
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// SoftwareOpenGL finds the Mesa that comes in the download. It lies in a folder of its own,
// because beside the program Windows would prefer it to the graphics driver.
func SoftwareOpenGL() (library string, err error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	library = filepath.Join(filepath.Dir(program), "software-opengl", "opengl32.dll")
	_, err = os.Stat(library)
	return library, err
}

// LoadSoftwareOpenGL must come before any use of OpenGL: whoever then asks for opengl32.dll is given
// the one that was loaded first. For that, scripts/dist/opengl32.c keeps it out of the program's imports.
func LoadSoftwareOpenGL() error {
	library, err := SoftwareOpenGL()
	if err != nil {
		return err
	}
	if _, err := windows.LoadLibraryEx(library, 0, windows.LOAD_WITH_ALTERED_SEARCH_PATH); err != nil {
		return fmt.Errorf("loading %s: %w", library, err)
	}
	return nil
}
