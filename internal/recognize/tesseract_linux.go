package recognize

import (
	"fmt"
	"os/exec"
	"strings"
)

const installProgram = `install it with "sudo apt install tesseract-ocr", ` +
	`or as the package tesseract on other systems`

func installLanguage(language string) string {
	debian := strings.NewReplacer("_", "-", "/", "-").Replace(strings.ToLower(language))
	const advice = `install it with "sudo apt install tesseract-ocr-%s", ` +
		`or as tesseract-langpack-%s on Fedora and tesseract-data-%[2]s on Arch`
	return fmt.Sprintf(advice, debian, language)
}

func findTesseract() (string, error) { return exec.LookPath("tesseract") }

func hideConsole(*exec.Cmd) {}
