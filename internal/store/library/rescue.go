package library

// RescueFolder returns the target for a picture that has no other place: a folder that only its owner can read.
func RescueFolder(dir string) Target { return Folder{Dir: dir, Name: DefaultPattern, private: true} }
