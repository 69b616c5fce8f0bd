package recognize

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/windows"
)

const installProgram = `install it with "winget install UB-Mannheim.TesseractOCR"`

func installLanguage(language string) string {
	return "run tesseract's installer again and choose it, or put " + language + ".traineddata in its tessdata folder"
}

// findTesseract also looks where the installer puts it, since that leaves PATH alone.
func findTesseract() (string, error) {
	if path, err := exec.LookPath("tesseract"); err == nil {
		return path, nil
	}
	return exec.LookPath(filepath.Join(os.Getenv("ProgramFiles"), "Tesseract-OCR", "tesseract.exe"))
}

func hideConsole(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}
