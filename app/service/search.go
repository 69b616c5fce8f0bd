package service

// SearchStatus says how far the index of the screenshots' text is.
type SearchStatus struct {
	Enabled bool `json:"enabled"`
	// Total counts the pictures in the folder. Each is indexed, waiting to be read, or unreadable.
	Total      int `json:"total"`
	Indexed    int `json:"indexed"`
	Waiting    int `json:"waiting"`
	Unreadable int `json:"unreadable"`
	// Resting is set while pictures wait and none is read, for a reason that needs no remedy.
	Resting Resting `json:"resting,omitempty"`
	// Problem is one that does, such as a missing tesseract.
	Problem string `json:"problem,omitempty"`
}

// Resting is a reason not to read pictures now.
type Resting string

// The values of Resting.
const (
	OnBattery Resting = "battery"
	// Capturing stands for a screenshot, an open selector or a recording.
	Capturing Resting = "capture"
)
