// Publicodes, with the command line of harness.py. It has no dimensions, so each coating and
// substance gets its own rules, and each year is a situation.
import { readFileSync } from 'node:fs'
import Engine from 'publicodes'

function engineOf({ coatings, substances, leaching, area }) {
  const rules = {
    ships: { unité: 'ship' },
    area: `${area} m2/ship`,
    days: '365.25 day/year',
  }
  coatings.forEach((coating, c) => {
    rules[`share ${coating}`] = { unité: '%' }
    rules[`coated ${coating}`] = { produit: ['ships', 'area', `share ${coating}`] }
    substances.forEach((substance, s) => {
      rules[`leaching ${coating} ${substance}`] = `${leaching[c][s]} mg/m2/day`
    })
  })
  for (const substance of substances) {
    const somme = coatings.map((c) => `coated ${c} * leaching ${c} ${substance}`)
    rules[`emission ${substance}`] = { produit: [{ somme }, 'days'], unité: 'kg/year' }
  }
  return new Engine(rules)
}

// By year and substance, in one list. `times(name)` gives the next multiplier of an input.
function emissions(engine, model, times) {
  const { years, coatings, substances } = model
  if (times) {
    const drawn = { area: { valeur: model.area * times('area'), unité: 'm2/ship' } }
    coatings.forEach((coating, c) =>
      substances.forEach((substance, s) => {
        const valeur = model.leaching[c][s] * times('leaching')
        drawn[`leaching ${coating} ${substance}`] = { valeur, unité: 'mg/m2/day' }
      }),
    )
    engine.setSituation(drawn)
  }
  return years.flatMap((_, y) => {
    const situation = { ships: model.ships[y] * (times?.('ships') ?? 1) }
    coatings.forEach((coating, c) => (situation[`share ${coating}`] = model.share[y][c]))
    engine.setSituation(situation, { keepPreviousSituation: true })
    return substances.map((substance) => engine.evaluate(`emission ${substance}`).nodeValue)
  })
}

function printEmissions(models) {
  const lines = ['factsheet,year,substance,value']
  for (const model of models) {
    const keys = model.years.flatMap((y) => model.substances.map((s) => `${model.id},${y},${s}`))
    emissions(engineOf(model), model).forEach((value, n) => lines.push(`${keys[n]},${value}`))
  }
  console.log(lines.join('\n'))
}

// Math.random takes no seed; this is the Park-Miller generator.
let state = 20240101
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform())

function percentile(sorted, share) {
  const place = share * (sorted.length - 1)
  const below = Math.floor(place)
  return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below])
}

function timeDraws(model, draws) {
  const engine = engineOf(model)
  const times = (name) => {
    const variance = Math.log1p((model.uncertainty[name] / 200) ** 2)
    return Math.exp(normal() * Math.sqrt(variance) - variance / 2)
  }
  const start = performance.now()
  const drawn = Array.from({ length: draws }, () => emissions(engine, model, times))
  const alone = (performance.now() - start) / 1000
  const byCell = drawn[0].map((_, n) => Float64Array.from(drawn, (draw) => draw[n]).sort())
  const [low, high] = [0.025, 0.975].map((share) => byCell.map((cell) => percentile(cell, share)))
  const with_percentiles = (performance.now() - start) / 1000
  console.log(JSON.stringify({ draws, alone, with_percentiles, low, high }))
}

const [task, file, draws] = process.argv.slice(2)
const models = JSON.parse(readFileSync(file, 'utf8'))
if (task === 'compute') printEmissions(models)
else timeDraws(models[0], Number(draws))
