// Two queries shaped like TPC-H's Q1 and Q6, for Sheaf, DuckDB and Arquero.
import * as aq from "arquero";
import {
  type Columns,
  count,
  derive,
  mean,
  type Predicate,
  rollup,
  sum,
  summarize,
} from "../../mod.ts";
import { DAYS, type Line } from "./_data.ts";

/** A condition, as each contestant writes it. */
export interface Filter {
  sheaf(): Predicate<Line>;
  sql: string;
  arquero?(table: aq.ColumnTable): aq.ColumnTable;
}

/** What is computed for the rows that pass. */
export interface Query {
  sheaf(lines: Columns<Line>, where: Predicate<Line>): Iterable<object>;
  sql(where: string): string;
  arquero(lines: aq.ColumnTable): aq.ColumnTable;
}

/** Keeps this `share` of the rows. */
export function shippedBy(share: number): Filter {
  const day = Math.round(share * DAYS);
  return {
    sheaf: () => derive("shipped", (shipped) => shipped < day),
    sql: `shipped < ${day}`,
    arquero: (table) =>
      (table.params({ day }) as aq.ColumnTable).filter((d, $) =>
        d.shipped < $.day
      ),
  };
}

/** Q6's filter on three columns, which keeps 2% of the rows. */
export const SMALL_DISCOUNTED: Filter = {
  sheaf: () =>
    derive(
      ["shipped", "discount", "quantity"],
      (shipped, discount, quantity) =>
        shipped >= 730 && shipped < 1095 && discount >= 0.05 &&
        discount <= 0.07 && quantity < 24,
    ),
  sql:
    "shipped >= 730 AND shipped < 1095 AND discount BETWEEN 0.05 AND 0.07 AND quantity < 24",
  arquero: (table) =>
    table.filter((d) =>
      d.shipped >= 730 && d.shipped < 1095 && d.discount >= 0.05 &&
      d.discount <= 0.07 && d.quantity < 24
    ),
};

export const BY_MAIL_OR_SHIP: Filter = {
  sheaf: () => derive("mode", (mode) => mode === "MAIL" || mode === "SHIP"),
  sql: "mode IN ('MAIL', 'SHIP')",
};

export const Q1: Query = {
  sheaf: (lines, where) =>
    rollup(lines, ["flag", "status"], {
      quantity: sum("quantity"),
      price: sum("price"),
      net: sum(
        derive(["price", "discount"], (price, discount) =>
          price * (1 - discount)),
      ),
      charge: sum(
        derive(
          ["price", "discount", "tax"],
          (price, discount, tax) =>
            price * (1 - discount) * (1 + tax),
        ),
      ),
      meanQuantity: mean("quantity"),
      meanPrice: mean("price"),
      meanDiscount: mean("discount"),
      n: count(),
    }, { where, sort: true }),
  sql: (where) =>
    `SELECT flag, status, sum(quantity), sum(price), sum(price * (1 - discount)),
       sum(price * (1 - discount) * (1 + tax)), avg(quantity), avg(price), avg(discount), count(*)
     FROM lines WHERE ${where} GROUP BY flag, status ORDER BY flag::VARCHAR, status::VARCHAR`,
  arquero: (lines) =>
    lines.groupby("flag", "status").rollup({
      quantity: aq.op.sum("quantity"),
      price: aq.op.sum("price"),
      net: (d) => aq.op.sum(d.price * (1 - d.discount)),
      charge: (d) => aq.op.sum(d.price * (1 - d.discount) * (1 + d.tax)),
      meanQuantity: aq.op.mean("quantity"),
      meanPrice: aq.op.mean("price"),
      meanDiscount: aq.op.mean("discount"),
      n: aq.op.count(),
    }).orderby("flag", "status"),
};

/** Q1, with callbacks that are given whole rows. */
export function q1OnRows(
  lines: Columns<Line>,
  share: number,
): Iterable<object> {
  const day = Math.round(share * DAYS);
  return rollup(lines, ["flag", "status"], {
    quantity: sum("quantity"),
    price: sum("price"),
    net: sum((line) => line.price * (1 - line.discount)),
    charge: sum((line) => line.price * (1 - line.discount) * (1 + line.tax)),
    meanQuantity: mean("quantity"),
    meanPrice: mean("price"),
    meanDiscount: mean("discount"),
    n: count(),
  }, { where: (line) => line.shipped < day, sort: true });
}

export const Q6: Query = {
  sheaf: (lines, where) => [summarize(lines, {
    revenue: sum(
      derive(
        ["price", "discount"],
        (price, discount) => price * discount,
      ),
    ),
  }, { where })],
  sql: (where) => `SELECT sum(price * discount) FROM lines WHERE ${where}`,
  arquero: (lines) =>
    lines.rollup({ revenue: (d) => aq.op.sum(d.price * d.discount) }),
};
