% Declares the data of MiniZinc's benchmark rcpsp, and solves it in the plainest way.
include "cumulative.mzn";

int: n_res;
int: n_tasks;
array[1..n_res] of int: rc;
array[1..n_tasks] of int: d;
array[1..n_res, 1..n_tasks] of int: rr;
array[1..n_tasks] of set of int: suc;

array[1..n_tasks] of var 0..30: s;
var int: makespan = max(i in 1..n_tasks)(s[i] + d[i]);

constraint forall(i in 1..n_tasks, j in suc[i])(s[i] + d[i] <= s[j]);
constraint forall(r in 1..n_res)(cumulative(s, d, rr[r, ..], rc[r]));

solve minimize makespan;
output ["\(makespan)\n"];
