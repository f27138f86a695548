range: "{low} to {high}"
none: no weight
outside: "Outside all regions: {amount}."
undrawn: "In regions with no outline: {amount}."
share: Share
alt: "Map by region: {title}."
highest: "Highest: {region}, {amount}."
lowest: "Lowest: {region}, {amount}."
