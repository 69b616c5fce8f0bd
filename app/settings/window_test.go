package settings

import (
	"errors"
	"os"
	"slices"
	"testing"
)

func TestEveryRowHasWhatTheWindowNeeds(t *testing.T) {
	for _, s := range new(Defaults()).Table() {
		if !slices.Contains(Groups(), s.Group) || !slices.Contains(Texts(), s.Label) {
			t.Errorf("%s lacks a group or a label", s.Key)
		}
		isDefault := func(o Option) bool { return o.Value == s.String() }
		if c := s.Control(); c.Kind == ChoiceKind && !slices.ContainsFunc(c.Options, isDefault) {
			t.Errorf("%s does not offer its default", s.Key)
		}
	}
	for _, text := range []string{"Sharing", "Top left", "seconds", "None"} {
		if !slices.Contains(Texts(), text) {
			t.Errorf("%q would not be translated", text)
		}
	}
}

func TestListsSurviveTheirField(t *testing.T) {
	for _, names := range [][]string{nil, {"a", "b c"}, {"a,b", "c"}, {"[a]"}} {
		from := Settings{Protected: names}
		to := Settings{}
		shown, _ := from.Lookup(ProtectedKey)
		typed, _ := to.Lookup(ProtectedKey)
		if err := typed.Set(shown.Editable()); err != nil || !slices.Equal(to.Protected, names) {
			t.Errorf("%q became %q: %v", names, to.Protected, err)
		}
	}
}

func TestCommandsAreRenamedAndRemovedInPlace(t *testing.T) {
	const (
		a       = `A = ["a", "{path}"]`
		b       = `"b.c" = ["b", "{path}"]`
		renamed = `"Up.load" = ["x y", "", "{path}"]`
	)
	for _, c := range []struct{ before, renamed, removed string }{
		{
			"[share]\n# mine\n" + a + " # why\n" + b + "\n",
			"[share]\n# mine\n" + renamed + " # why\n" + b + "\n",
			"[share]\n# mine\n# why\n" + b + "\n",
		},
		{"[share]\r\n  A = [\r\n'a',\r\n'{path}']\r\n" + b, "[share]\r\n  " + renamed + "\r\n" + b, "[share]\r\n" + b},
		{"share." + a + "\ncopy = false\n", "share." + renamed + "\ncopy = false\n", "copy = false\n"},
		{"share = {" + a + ", " + b + "}\n", "share = {" + renamed + ", " + b + "}\n", "share = {" + b + "}\n"},
		{"share = {" + b + ", " + a + "}\n", "share = {" + b + ", " + renamed + "}\n", "share = {" + b + "}\n"},
		{"share = { " + a + " }\n", "share = { " + renamed + " }\n", "share = {}\n"},
	} {
		f := fileWith(t, c.before)
		expect := func(err error, want string) {
			if got, _ := os.ReadFile(string(f)); err != nil || string(got) != want {
				t.Errorf("%q became %q, not %q: %v", c.before, got, want, err)
			}
		}
		expect(f.WriteCommand(t.Context(), "A", Command{" Up.load ", []string{"x y", "", "{path}"}}), c.renamed)
		expect(f.RemoveCommand(t.Context(), "Up.load"), c.removed)
	}
}

func TestWrongCommandIsNotWritten(t *testing.T) {
	f := fileWith(t, "[share]\nMy-Host = ['a', '{path}']\n")
	for want, c := range map[error]Command{
		ErrNoName:    {" ", []string{"a", "{path}"}},
		ErrNameTaken: {"my_host", []string{"b", "{path}"}},
		ErrArguments: {"New", []string{"a"}},
	} {
		if err := f.WriteCommand(t.Context(), "", c); !errors.Is(err, want) {
			t.Errorf("%v gives %v", c, err)
		}
	}
	if got := f.Load().Commands; len(got) != 1 || got[0].Args[0] != "a" {
		t.Errorf("got %v", got)
	}
}
