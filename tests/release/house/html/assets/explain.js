/* «html/assets/explain.js» */
