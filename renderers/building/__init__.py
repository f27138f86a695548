"""From factsheets to the files of a build."""
