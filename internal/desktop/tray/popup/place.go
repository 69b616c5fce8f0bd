package popup

import "image"

// Place returns where a menu lies in area: gap pixels below the icon that opens it, or above an
// icon in the lower half. If the menu is larger than area, its top left corner stays inside.
func Place(size image.Point, icon, area image.Rectangle, gap int) image.Rectangle {
	corner := image.Pt(icon.Min.X, icon.Max.Y+gap)
	if icon.Min.Y+icon.Max.Y > area.Min.Y+area.Max.Y {
		corner.Y = icon.Min.Y - gap - size.Y
	}
	if corner.X+size.X > area.Max.X {
		corner.X = icon.Max.X - size.X
	}
	corner.X = max(area.Min.X, min(corner.X, area.Max.X-size.X))
	corner.Y = max(area.Min.Y, min(corner.Y, area.Max.Y-size.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}
