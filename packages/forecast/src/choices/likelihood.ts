import { groupBy } from "@railyield/numerics";
import { addOuter, type Likelihood } from "@railyield/numerics/internal";
import { CaseLogit } from "../estimation/case-logit.ts";
import type { Observations } from "../estimation/observations.ts";
import type { Parameters } from "../estimation/parameters.ts";

/**
 * The latent class log-likelihood Σ_units ln Σ_c share_c Π P_c(choice). In a panel a unit is a person with all their
 * choices; otherwise it is one choice. `isUsed` selects cases.
 */
export function choiceLikelihood(
  data: Observations,
  parameters: Parameters,
  isUsed: (id: number) => boolean = () => true,
): Likelihood {
  const { x, count, caseStart, weight } = data;
  const { classes, slots, firstLogit } = parameters;
  const width = data.attributes.length;
  const isPanel = data.units.length > 0;
  const casesOf = groupBy(
    data.unit.map((unit, id) => (!isUsed(id) ? -1 : isPanel ? unit : id)),
    isPanel ? data.units.length : data.cases.length,
  );
  const logits = slots.map(() => new CaseLogit(data));
  const logOf = new Float64Array(classes);
  const slopeOf = new Float64Array(classes * width);
  const score = new Float64Array(parameters.size);

  return (theta, gradient, outer) => {
    const tastes = parameters.tastes(theta);
    const shares = parameters.shares(theta);
    let value = 0;

    const addChoice = (row: number, position: number, times: number): void => {
      for (let c = 0; c < classes; c++) {
        const { mean, shares: probabilities } = logits[c];
        logOf[c] += times * Math.log(probabilities[position] + 1e-300);
        for (let a = 0; a < width; a++) slopeOf[c * width + a] += times * (x[row * width + a] - mean[a]);
      }
    };
    const closeUnit = (frequency: number, samplingWeight: number): void => {
      let best = logOf[0];
      let total = 0;
      for (let c = 1; c < classes; c++) best = Math.max(best, logOf[c]);
      for (let c = 0; c < classes; c++) {
        logOf[c] = classes > 1 ? shares[c] * Math.exp(logOf[c] - best) : 1;
        total += logOf[c];
      }
      for (let k = 0; k < score.length; k++) score[k] = 0;
      for (let c = 0; c < classes; c++) {
        const posterior = logOf[c] / total;
        for (let a = 0; a < width; a++) {
          score[slots[c][a]] += posterior * slopeOf[c * width + a];
          slopeOf[c * width + a] = 0;
        }
        if (c > 0) score[firstLogit + c - 1] = posterior - shares[c];
        logOf[c] = 0;
      }
      value += frequency * samplingWeight * (best + Math.log(total));
      for (let k = 0; k < score.length; k++) gradient[k] += frequency * samplingWeight * score[k];
      if (outer) addOuter(outer, frequency * samplingWeight ** 2, score);
    };

    for (let unit = 0; unit + 1 < casesOf.start.length; unit++) {
      for (let at = casesOf.start[unit]; at < casesOf.start[unit + 1]; at++) {
        const id = casesOf.members[at];
        for (let c = 0; c < classes; c++) logits[c].compute(id, tastes[c]);
        for (let row = caseStart[id]; row < caseStart[id + 1]; row++) {
          if (count[row] === 0) continue;
          addChoice(row, row - caseStart[id], isPanel ? count[row] : 1);
          if (!isPanel) closeUnit(count[row], weight[id]);
        }
        if (isPanel && at + 1 === casesOf.start[unit + 1]) closeUnit(1, weight[id]);
      }
    }
    return value;
  };
}
