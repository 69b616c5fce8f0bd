package windows

import (
	_ "embed" // for the script
	"fmt"
	"os"
	"path/filepath"

	"snapfall/packaging/release"
)

const certificateVariable = "SNAPFALL_SIGN_CERTIFICATE"

//go:embed sign.sh
var signScript []byte

// certificate returns the path of the PKCS #12 file, or "" if nothing is to be signed.
func certificate() string { return os.Getenv(certificateVariable) }

// signed returns the program as it is if no certificate is given.
func (p *Packer) signed(program []byte) ([]byte, error) {
	if certificate() == "" {
		return program, nil
	}
	if err := (release.Files{"sign.sh": {Data: signScript}, "program.exe": {Data: program}}).Write(p.Work); err != nil {
		return nil, err
	}
	if err := p.runInWork("sh", "sign.sh", "program.exe"); err != nil {
		const advice = "check that file and SNAPFALL_SIGN_PASSWORD"
		return nil, fmt.Errorf("cannot sign with %s (%w); %s", certificate(), err, advice)
	}
	return os.ReadFile(filepath.Join(p.Work, "program.exe"))
}

// runInWork keeps the certificate's path valid for a tool that runs in the work folder.
func (p *Packer) runInWork(program string, args ...string) error {
	path, err := filepath.Abs(certificate())
	if err != nil {
		return err
	}
	cmd := p.Command(program, args...)
	cmd.Dir = p.Work
	cmd.Env = append(cmd.Environ(), certificateVariable+"="+path)
	_, err = release.Output(cmd)
	return err
}
