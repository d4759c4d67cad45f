Optimal - objective value 7
 0 makespan 7 1
 1 x_1_0 1 0
 4 x_2_0 1 0
 9 x_3_3 0.9999999 0
 12 x_4_3 1 0
 20 x_5_7 1 0
