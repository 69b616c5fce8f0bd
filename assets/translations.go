package assets

import "embed"

// TranslationsDir is the folder in Translations that holds a file for each language but English, which is the source.
const TranslationsDir = "translations"

//go:embed translations/*.json
var translations embed.FS

// Translations returns the catalogues. A language model made them, and no speaker of the languages has checked them.
func Translations() embed.FS { return translations }
