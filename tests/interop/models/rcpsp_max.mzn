% Declares the data of MiniZinc's benchmark rcpsp_max, and solves it in the plainest way.
include "cumulative.mzn";

int: n_res;
int: n_tasks;
int: n_dc;
array[1..n_res] of int: rcap;
array[1..n_tasks] of int: dur;
array[1..n_res, 1..n_tasks] of int: rr;
array[1..n_dc, 1..3] of int: dcons;

array[1..n_tasks] of var 0..30: s;
var int: makespan = max(i in 1..n_tasks)(s[i] + dur[i]);

constraint forall(k in 1..n_dc)(s[dcons[k, 1]] + dcons[k, 2] <= s[dcons[k, 3]]);
constraint forall(r in 1..n_res)(cumulative(s, dur, rr[r, ..], rcap[r]));

solve minimize makespan;
output ["\(makespan)\n"];
