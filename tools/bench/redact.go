package main

import (
	"context"
	_ "embed"
	"errors"
	"fmt"
	"image"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"text/template"

	"snapfall/internal/picture"
	"snapfall/internal/recognize"
	"snapfall/internal/secrets"
	"snapfall/internal/testdesk/webpage"
)

//go:embed redact_pages.html
var redactPages string

// redactSeed is not among the seeds below 200, which are for tuning the rules.
const redactSeed = 200

// pageSet names templates in redact_pages.html.
type pageSet struct {
	title string
	names []string
}

func redactPageSets() []pageSet {
	return []pageSet{
		{"First six layouts", []string{"mail", "form", "table", "terminal", "config", "chat"}},
		{"Second six layouts", []string{"invoice", "log", "response", "console", "wiki", "ticket"}},
	}
}

// privatePage is a rendered page, and the secrets on it.
type privatePage struct {
	picture    picture.Frame
	secrets    []plantedSecret
	lookAlikes int
}

type plantedSecret struct {
	kind secrets.Kind
	text string
	ink  []image.Point
}

func benchRedact() error {
	ctx := context.Background()
	_, ocrErr := recognize.Languages(ctx)
	_, browserErr := exec.LookPath("chromium")
	if err := errors.Join(ocrErr, browserErr); err != nil {
		fmt.Printf("Suggested redactions are not measured: %v\n\n", err)
		return nil
	}
	for _, set := range redactPageSets() {
		scores := map[int]*redactScore{}
		for _, size := range redactSizes() {
			scores[size] = newRedactScore()
			// Most screens have a scale of 1, which is also the harder one.
			for round, scale := range []int{1, 1, 2} {
				pages, err := renderPrivatePages(ctx, set.names, uint64(redactSeed+round), size, scale)
				if err != nil {
					return err
				}
				for _, page := range pages {
					findings, err := secrets.Find(ctx, page.picture, []string{"eng"})
					if err != nil {
						return err
					}
					scores[size].add(page, findings)
				}
			}
		}
		printRedactScores(set.title, scores)
	}
	return nil
}

func redactSizes() []int { return []int{10, 12, 13, 14, 16} }

// renderPrivatePages has the browser draw each page twice, side by side. The right one shows only the secrets:
// blue marks their place, red holds their number, and green is dark where they have ink.
func renderPrivatePages(ctx context.Context, names []string, seed uint64, size, scale int) ([]privatePage, error) {
	data := &madeUp{Rand: rand.New(rand.NewPCG(seed, uint64(size)))}
	templates, err := template.New("").Parse(redactPages)
	if err != nil {
		return nil, err
	}
	side := image.Pt(56*size, 38*size)
	var html strings.Builder
	err = templates.ExecuteTemplate(&html, "style", map[string]int{"Size": size, "Width": side.X, "Height": side.Y})
	if err != nil {
		return nil, err
	}
	pages := make([]privatePage, len(names))
	for i, name := range names {
		data.page = &pages[i]
		var body strings.Builder
		if err := templates.ExecuteTemplate(&body, name, data); err != nil {
			return nil, err
		}
		theme := data.Pick("light", "dark")
		fonts := fmt.Sprintf("--sans:'%s';--mono:'%s'", data.Pick("DejaVu Sans", "Liberation Sans", "Inter"),
			data.Pick("DejaVu Sans Mono", "Liberation Mono", "JetBrains Mono"))
		for column, class := range []string{theme, "truth"} {
			fmt.Fprintf(&html, `<div class="page %s" style="left:%dpx;top:%dpx;%s">%s</div>`,
				class, column*side.X, i*side.Y, fonts, &body)
		}
	}
	const windowFrame = 200
	sheet, err := webpage.Render(ctx, html.String(), image.Pt(2*side.X, len(names)*side.Y+windowFrame), float64(scale))
	if err != nil {
		return nil, err
	}
	side = side.Mul(scale)
	for i := range pages {
		pages[i].picture = sheet.Crop(image.Rectangle{Max: side}.Add(image.Pt(0, i*side.Y)))
		if err := pages[i].readInk(sheet); err != nil {
			return nil, fmt.Errorf("%s: %w", names[i], err)
		}
	}
	return pages, nil
}

func (p *privatePage) readInk(sheet picture.Frame) error {
	const faintestInk = 192
	area := p.picture.Rect
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			pixel := sheet.NRGBAAt(x+area.Dx(), y)
			number := (int(pixel.R) + numberStep/2) / numberStep
			if pixel.B >= 254 && pixel.G <= faintestInk && number < len(p.secrets) {
				p.secrets[number].ink = append(p.secrets[number].ink, image.Pt(x, y))
			}
		}
	}
	if slices.ContainsFunc(p.secrets, func(s plantedSecret) bool { return len(s.ink) == 0 }) {
		return errors.New("a secret does not fit on the page")
	}
	return nil
}

// isCoveredBy is true only if no pixel of the secret's ink is left.
func (s plantedSecret) isCoveredBy(findings []secrets.Finding) bool {
	return !slices.ContainsFunc(s.ink, func(p image.Point) bool {
		return !slices.ContainsFunc(findings, func(f secrets.Finding) bool { return p.In(f.Box) })
	})
}

// isFalseAlarm is true for a finding that has no secret's ink in the middle half of its height.
func (p *privatePage) isFalseAlarm(found secrets.Finding) bool {
	middle := found.Box
	middle.Min.Y += found.Box.Dy() / 4
	middle.Max.Y -= found.Box.Dy() / 4
	return !slices.ContainsFunc(p.secrets, func(s plantedSecret) bool {
		return slices.ContainsFunc(s.ink, func(p image.Point) bool { return p.In(middle) })
	})
}

type redactScore struct {
	planted, covered               map[secrets.Kind]int
	pages, lookAlikes, falseAlarms int
}

func newRedactScore() *redactScore {
	return &redactScore{planted: map[secrets.Kind]int{}, covered: map[secrets.Kind]int{}}
}

func (s *redactScore) add(page privatePage, findings []secrets.Finding) {
	s.pages++
	s.lookAlikes += page.lookAlikes
	for _, secret := range page.secrets {
		s.planted[secret.kind]++
		if secret.isCoveredBy(findings) {
			s.covered[secret.kind]++
		}
	}
	for _, found := range findings {
		if page.isFalseAlarm(found) {
			s.falseAlarms++
		}
	}
}

func printRedactScores(title string, bySize map[int]*redactScore) {
	var columns [][]*redactScore
	var readable []*redactScore
	fmt.Printf("| %s (model-labelled) |", title)
	for _, size := range redactSizes() {
		fmt.Printf(" %d px |", size)
		columns = append(columns, []*redactScore{bySize[size]})
		if size >= 12 {
			readable = append(readable, bySize[size])
		}
	}
	columns = append(columns, readable)
	fmt.Printf(" 12 px and above |\n| --- |%s\n", strings.Repeat(" --: |", len(columns)))
	row := func(name string, part, whole func(*redactScore) int) {
		fmt.Printf("| %s |", name)
		for _, column := range columns {
			var parts, wholes int
			for _, score := range column {
				parts += part(score)
				wholes += whole(score)
			}
			fmt.Printf(" %d/%d |", parts, wholes)
		}
		fmt.Println()
	}
	for kind := secrets.Email; kind <= secrets.QRCode; kind++ {
		row(kind.String(),
			func(s *redactScore) int { return s.covered[kind] },
			func(s *redactScore) int { return s.planted[kind] })
	}
	row("All covered",
		func(s *redactScore) int { return sumOfKinds(s.covered) },
		func(s *redactScore) int { return sumOfKinds(s.planted) })
	row("False alarms / look-alikes",
		func(s *redactScore) int { return s.falseAlarms },
		func(s *redactScore) int { return s.lookAlikes })
	fmt.Println()
}

func sumOfKinds(counts map[secrets.Kind]int) (sum int) {
	for _, n := range counts {
		sum += n
	}
	return sum
}
