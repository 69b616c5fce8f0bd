package recognize

import "os/exec"

const installProgram = `install it with "brew install tesseract"`

func installLanguage(string) string { return `install it with "brew install tesseract-lang"` }

// findTesseract also looks in Homebrew's folders, which an app started from the Finder lacks in its PATH.
func findTesseract() (path string, err error) {
	for _, name := range []string{"tesseract", "/opt/homebrew/bin/tesseract", "/usr/local/bin/tesseract"} {
		path, err = exec.LookPath(name)
		if err == nil {
			break
		}
	}
	return path, err
}

func hideConsole(*exec.Cmd) {}
