Model status
Optimal

# Primal solution values
Feasible
Objective 7
# Columns 6
makespan 7
x_1_0 1
x_2_0 1
x_3_3 1
x_4_3 1
x_5_7 1
# Rows 0
