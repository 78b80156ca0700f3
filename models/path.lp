\ bsec-model/1: the level model of max edge colouring. The objective is the cost.
\ x_eE_bK: edge E is in batch K. y_bK_wN: batch K weighs at least wN.
\ w1 = 2
\ w2 = 3
\ v0 = "a"
\ v1 = "b"
\ v2 = "c"
\ v3 = "d"
\ v4 = "e"
\ e0 = v0 to v1, weight 3
\ e1 = v1 to v2, weight 2
\ e2 = v2 to v3, weight 2
\ e3 = v3 to v4, weight 3
Minimize
 cost: 5 floors
   + 1 y_b2_w2
Subject To
 constant: floors = 1
 place_e0: + x_e0_b1 + x_e0_b2 = 1
 place_e3: + x_e3_b1 + x_e3_b2 = 1
 place_e1: + x_e1_b1 + x_e1_b2 = 1
 place_e2: + x_e2_b1 + x_e2_b2 = 1
 room_v0_b2_w2: + x_e0_b2 - y_b2_w2 <= 0
 room_v1_b1_w1: + x_e0_b1 + x_e1_b1 <= 1
 room_v1_b2_w2: + x_e0_b2 - y_b2_w2 <= 0
 room_v1_b2_w1: + x_e0_b2 + x_e1_b2 <= 1
 room_v2_b1_w1: + x_e1_b1 + x_e2_b1 <= 1
 room_v2_b2_w1: + x_e1_b2 + x_e2_b2 <= 1
 room_v3_b1_w1: + x_e3_b1 + x_e2_b1 <= 1
 room_v3_b2_w2: + x_e3_b2 - y_b2_w2 <= 0
 room_v3_b2_w1: + x_e3_b2 + x_e2_b2 <= 1
 room_v4_b2_w2: + x_e3_b2 - y_b2_w2 <= 0
Binary
 floors
 y_b2_w2 x_e0_b1 x_e0_b2 x_e3_b1 x_e3_b2 x_e1_b1
 x_e1_b2 x_e2_b1 x_e2_b2
End
