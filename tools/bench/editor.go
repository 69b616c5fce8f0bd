package main

import (
	"errors"
	"fmt"
	"image"
	"math/rand/v2"

	"snapfall/internal/annotate"
	"snapfall/internal/annotate/typeface"
	"snapfall/internal/testdesk"
)

// benchEditor drags one mark across a picture, alone and among 99 others, of
// which half lie below it and half above. Each step is rendered for the view.
func benchEditor(runs int) error {
	const steps = 100
	picture := (*image.NRGBA)(testdesk.Mixed(image.Pt(3840, 2160)))
	fmt.Println("| Dragging a mark on 3840x2160, a step | 1 mark | 100 marks | Ratio |\n| --- | --: | --: | --: |")
	for _, view := range []struct {
		name string
		size image.Point
	}{{"Fitted to 1600x900", image.Pt(1600, 900)}, {"At full size", image.Pt(3900, 2200)}} {
		ms, err := medians(runs, dragAmong(0, picture, view.size, steps), dragAmong(99, picture, view.size, steps))
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.2f ms | %.2f ms | **%.2fx** |\n", view.name, ms[0]/steps, ms[1]/steps, ms[1]/ms[0])
	}
	fmt.Println()
	return nil
}

func dragAmong(others int, picture *image.NRGBA, view image.Point, steps int) measurement {
	e := annotate.New(picture, typeface.New(typeface.System), annotate.Style{Width: 7})
	e.Resize(view, 1)
	page := e.Frame().Page
	at := func(x, y int) image.Point { return page.Min.Add(image.Pt(x, y).Mul(page.Dx()).Div(picture.Rect.Dx())) }
	draw := func(tool annotate.Tool, from, to image.Point) {
		e.Choose(tool)
		e.Press(from, false)
		e.Move(image.Pt(to.X, from.Y), false)
		e.Release(to, false)
		e.Type("Look at this")
	}
	random := rand.New(rand.NewPCG(1, 2))
	scatter := func(count int) {
		for i := range count {
			x := random.IntN(3400)
			y := random.IntN(1900)
			draw(annotate.Arrow+annotate.Tool(i%9), at(x, y), at(x+200+random.IntN(240), y+60+random.IntN(200)))
		}
	}
	scatter(others / 2)
	draw(annotate.Arrow, at(300, 300), at(700, 600))
	scatter(others - others/2)
	e.Choose(annotate.Select)
	e.Escape()
	for range others/2 + 1 {
		e.SelectNext(1)
	}
	return timed(func() error {
		e.Press(at(500, 450), false)
		for i := range steps {
			e.Move(at(500+28*(i+1), 450+13*(i+1)), false)
			e.Frame()
		}
		e.Move(at(500, 450), false)
		e.Release(at(500, 450), false)
		start := image.Rectangle{Min: at(290, 290), Max: at(310, 310)}
		if ends := e.Frame().Handles; len(ends) != 2 || !ends[0].In(start) {
			return errors.New("the drag did not hold the arrow")
		}
		return nil
	})
}
