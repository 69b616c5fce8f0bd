// Package widgets draws what Snapfall's windows show. A widget is given values and reports through callbacks; it never
// captures, saves or reads settings.
//
// An ordinary window, such as History, is built in a WindowRoot from Button, HBox, VBox and the other small parts.
//
// An overlay, such as Selector, Preview or Board, lies exactly over the desktop. It takes desktop coordinates in device
// pixels, and a Viewport to convert them. Names that end in DP are lengths in Fyne's device-independent pixels.
package widgets
