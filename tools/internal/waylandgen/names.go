package main

import (
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// interfaceAffixes matches the core protocol's prefix, the z of an unstable protocol, and the version.
var interfaceAffixes = regexp.MustCompile(`^wl_|^z|_v\d+$`)

// typeName turns wl_shm_pool into ShmPool, and zwlr_layer_shell_v1 into WlrLayerShell.
func typeName(interfaceName string) string {
	return exportedName(interfaceAffixes.ReplaceAllString(interfaceName, ""))
}

// exportedName turns delete_id into DeleteID.
func exportedName(name string) string {
	var result strings.Builder
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '_' }) {
		if word == "id" || word == "fd" {
			word = strings.ToUpper(word)
		}
		result.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	return result.String()
}

// parameterName turns mime_type into mimeType. It avoids Go's keywords and the names that a request's method uses.
func parameterName(name string) string {
	first, rest, _ := strings.Cut(name, "_")
	name = first + exportedName(rest)
	if token.IsKeyword(name) || slices.Contains([]string{"o", "request", "created", "transport"}, name) {
		return name + "Arg"
	}
	return name
}
