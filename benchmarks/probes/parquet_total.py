"""parquet_total.py FILE: the number of rows of an export, and the sum of its values."""

import json
import sys

from pyarrow.parquet import ParquetFile

if __name__ == "__main__":
    file = ParquetFile(sys.argv[1])
    total = sum(batch["value"].to_numpy().sum() for batch in file.iter_batches(columns=["value"]))
    print(json.dumps([file.metadata.num_rows, total]))
