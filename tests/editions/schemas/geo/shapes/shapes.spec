type Shape message {}
