package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"snapfall/internal/recognize"
	"snapfall/internal/store/textindex"
	"snapfall/internal/testdesk"
)

const (
	indexedShots  = 10_000
	indexedFolder = "indexed"
	// A screenshot has from minWords to maxWords: a dialog at one end, and a screen full of text at the other.
	minWords = 50
	maxWords = 750
	// rareWord is in every thousandth screenshot, and commonWord in all.
	rareWord   = "4711"
	commonWord = "e"
)

var historySearched = regexp.MustCompile(`"history searched" files=(\d+) took=(\S+)`)

// benchSearch compares searching a full index with opening History, and the idle figures with and without that index.
func benchSearch(binary string, picture *image.RGBA, runs int) error {
	return withRig(binary, desktopSize, func(on *rig) error {
		if err := on.fillIndex(picture); err != nil {
			return err
		}
		return withRig(binary, desktopSize, func(off *rig) error {
			err := off.Run(binary, "config", "set", "folder", on.Path(indexedFolder))
			if err == nil {
				err = compareIdle(off, on)
			}
			if err != nil {
				return err
			}
			return timeSearch(off, on, runs)
		})
	})
}

// fillIndex turns search on, for a folder whose pictures have made-up words in the index.
func (r *rig) fillIndex(picture *image.RGBA) error {
	var file bytes.Buffer
	shot := testdesk.Tile(picture, image.Pt(1280, 720))
	folder := r.Path(indexedFolder)
	err := errors.Join(
		png.Encode(&file, shot),
		r.WriteFile("shot.png", file.String()),
		os.Mkdir(folder, 0o700),
		r.Run(r.binary, "config", "set", "folder", folder),
		r.Run(r.binary, "config", "set", "search.enabled", "true"),
	)
	// A name without digits or an e, so that only the text can match.
	path := func(i int) string {
		letter := func(digit rune) rune { return digit - '0' + 'k' }
		return filepath.Join(folder, strings.Map(letter, fmt.Sprintf("%05d", i))+".png")
	}
	for i := 0; i < indexedShots && err == nil; i++ {
		err = os.Link(r.Path("shot.png"), path(i))
	}
	random := rand.New(rand.NewPCG(1, 2))
	words := vocabulary(random)
	records := make([]textindex.Record, indexedShots)
	for i := 0; i < indexedShots && err == nil; i++ {
		records[i].File, err = textindex.Stat(path(i))
		records[i].SetPage(madeUpPage(random, words, i%1000 == 0), shot.Rect)
	}
	if err != nil {
		return err
	}
	return textindex.Index{Dir: r.Path(".cache/snapfall/search")}.Put(context.Background(), records...)
}

// vocabulary returns words of 2 to 10 letters, which are about as frequent as in English.
func vocabulary(random *rand.Rand) []string {
	const letters = "eeeeeetttttaaaaooooiiiinnnnssshhhrrrddllccuumwfgypbvk"
	words := make([]string, 50_000)
	for i := range words {
		word := make([]byte, 2+random.IntN(9))
		for j := range word {
			word[j] = letters[random.IntN(len(letters))]
		}
		words[i] = string(word)
	}
	return words
}

func madeUpPage(random *rand.Rand, words []string, hasRareWord bool) recognize.Page {
	const perLine = 18
	all := make([]recognize.Word, minWords+random.IntN(maxWords-minWords+1))
	for i := range all {
		text := words[random.IntN(len(words))]
		corner := image.Pt(i%perLine*70, i/perLine*17)
		all[i] = recognize.Word{Text: text, Box: image.Rect(0, 0, 6*len(text), 14).Add(corner)}
	}
	if hasRareWord {
		all[len(all)-1].Text = rareWord
	}
	var page recognize.Page
	for line := range slices.Chunk(all, perLine) {
		page.Lines = append(page.Lines, recognize.Line{Words: line})
	}
	return page
}

// inHistory opens History, and closes it after measure, which is given how long the opening took.
func (r *rig) inHistory(measure func(opening string) (took string, err error)) measurement {
	return func() (time.Duration, error) {
		// The index is checked a second after the opening, which should fall on no other measurement.
		const settle = 2 * time.Second
		_ = os.Remove(r.logPath())
		err := r.Run(r.binary, "history")
		lines, logErr := r.awaitLog(historyShown)
		if err := errors.Join(err, logErr); err != nil {
			return 0, err
		}
		time.Sleep(settle)
		took, err := measure(lines[0][3])
		if err := errors.Join(err, r.Run("xdotool", "key", "ctrl+w")); err != nil {
			return 0, err
		}
		time.Sleep(time.Second)
		return time.ParseDuration(took)
	}
}

func timeSearch(off, on *rig, runs int) error {
	opening := func(took string) (string, error) { return took, nil }
	command := func(word string, want int) measurement {
		return timed(func() error {
			paths, err := on.Command(on.binary, "search", word).Output()
			if got := bytes.Count(paths, []byte("\n")); err == nil && got != want {
				err = fmt.Errorf("%q finds %d screenshots, and not %d", word, got, want)
			}
			return err
		})
	}
	ms, err := medians(runs,
		off.inHistory(opening),
		on.inHistory(opening),
		on.inHistory(func(string) (string, error) { return on.typeSearch(rareWord, indexedShots/1000) }),
		on.inHistory(func(string) (string, error) { return on.typeSearch(commonWord, indexedShots) }),
		command(rareWord, indexedShots/1000),
		command(commonWord, indexedShots),
	)
	if err != nil {
		return err
	}
	fmt.Println("| 10,000 indexed screenshots | Time | To opening History |\n| --- | --: | --: |")
	for i, label := range []string{
		"Opening History, with search off", "Opening History, with search on",
		"History's search, 10 hits", "History's search, 10,000 hits",
		"`snapfall search`, 10 hits", "`snapfall search`, 10,000 hits",
	} {
		fmt.Printf("| %s | %.0f ms | %.2fx |\n", label, ms[i], ms[i]/ms[0])
	}
	fmt.Println()
	return nil
}

// typeSearch types a word into History, and returns the time from its last key until its result is set.
func (r *rig) typeSearch(word string, want int) (took string, err error) {
	var found string
	for _, letter := range word {
		time.Sleep(300 * time.Millisecond)
		_ = os.Remove(r.logPath())
		err := r.Run("xdotool", "type", string(letter))
		lines, logErr := r.awaitLog(historySearched)
		if err := errors.Join(err, logErr); err != nil {
			return "", err
		}
		found = lines[0][1]
		took = lines[0][2]
	}
	if found != strconv.Itoa(want) {
		return "", fmt.Errorf("%q finds %s screenshots in History, and not %d", word, found, want)
	}
	return took, nil
}

// compareIdle watches two background processes at rest, over the same seconds. It leaves them running.
func compareIdle(off, on *rig) error {
	const (
		settle = 25 * time.Second
		watch  = 30 * time.Second
	)
	without, err := off.startDaemon()
	with, onErr := on.startDaemon()
	if err := errors.Join(err, onErr); err != nil {
		return err
	}
	time.Sleep(settle)
	daemons := []*testdesk.Process{without, with}
	times := []time.Duration{processorTime(without), processorTime(with)}
	counts := []int{wakeups(without), wakeups(with)}
	time.Sleep(watch)
	fmt.Println("| At rest | Of a core | Wake-ups a second | Anonymous memory |\n| --- | --: | --: | --: |")
	for i, label := range []string{"Search off", "Search on, 10,000 indexed"} {
		share := 100 * (processorTime(daemons[i]) - times[i]).Seconds() / watch.Seconds()
		rate := float64(wakeups(daemons[i])-counts[i]) / watch.Seconds()
		memory, err := daemons[i].AnonymousMemory()
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.2f%% | %.1f | %.1f MB |\n", label, share, rate, float64(memory)/1e6)
	}
	fmt.Println()
	return nil
}
