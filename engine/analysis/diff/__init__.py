"""What changed between two versions of a factsheet, and how much each change caused."""
