"""Line charts and maps. All but `lines` load matplotlib, so import them when a picture is due."""
