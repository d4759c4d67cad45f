************************************************************************
file with basedata            : shed.bas
initial value random generator: 1
************************************************************************
projects                      :  1
jobs (incl. supersource/sink ):  5
horizon                       :  9
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
************************************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      3      0        5        1        5
************************************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        1          1           4
   3        1          1           5
   4        1          1           5
   5        1          0
************************************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2
------------------------------------------------------------------------
  1      1     0
  2      1     3   2   2   1
                   0   0   0
  3      1     4   3   3   3   3
                  10   0  10   5
  4      1     2   1   1
                   7   7
  5      1     0
************************************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2
   4   4   4   5   5   5   3   3   3
  12  12  12  12  12  12  12  12  12
************************************************************************
