import { errors } from "../../tree/index.js";
import { type Expression, splitTarget, type TagFunction } from "../library/index.js";
import { isAbsent, kindOf, repr, toFloat, toInt, toText } from "../values/index.js";

/** Python's `round`: a half goes to the even neighbour. */
function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function ratioText(value: number | undefined, most: number | undefined, width: number): string {
  if (value === undefined || most === undefined) return "";
  if (most === 0) return "0";
  const ratio = (value / most) * width;
  return Number.isFinite(ratio) ? toText(BigInt(roundHalfEven(ratio))) : "";
}

/** `{% widthratio value most width %}` prints value / most × width as a whole number. */
export const widthratio: TagFunction = (token, parser) => {
  const { args, target } = splitTarget(token.args);
  if (args.length !== 3) throw parser.error("'widthratio' is written {% widthratio value most width [as name] %}.");
  const [value, most, width] = args.map((word) => parser.expression(word)) as [Expression, Expression, Expression];
  return {
    setsVariables: target !== undefined,
    render(context) {
      const given = context.resolve(width);
      const fullWidth = toInt(given);
      if (fullWidth === undefined) {
        throw errors.syntax(`The last argument of 'widthratio' must be a whole number, not ${repr(given)}.`);
      }
      const operands = context.resolveAll([value, most]);
      const wrong = operands.find((operand) => !isAbsent(operand) && toFloat(operand) === undefined);
      if (wrong !== undefined)
        context.reportMistake?.(`{% widthratio %} cannot use ${kindOf(wrong)} such as this. Give it numbers.`);
      const text = ratioText(toFloat(operands[0]), toFloat(operands[1]), Number(fullWidth));
      return target === undefined ? text : context.set(target, text);
    },
  };
};
