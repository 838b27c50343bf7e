# A liquid for liquid-free-energy.in: equal parts of Lennard-Jones atoms with the diameters 2.3 and
# 4.6 Å, and the energy of argon. It is a dense fluid at -var T 180 -var number_density 0.014.
create_box 2 box
create_atoms 1 box
set group all type/ratio 2 0.5 1618
mass * 39.948
pair_style hybrid/scaled v_rest lj/cut 11.5 v_share ufm ${cutoff}
pair_coeff 1 1 lj/cut 0.0103236 2.3 $(2.5*2.3)
pair_coeff 1 2 lj/cut 0.0103236 3.45 $(2.5*3.45)
pair_coeff 2 2 lj/cut 0.0103236 4.6 $(2.5*4.6)
variable timestep index 0.008
variable tail equal 8/3*PI*v_number_density*(2.3^3+2*3.45^3+4.6^3)/4*0.0103236*(2.5^(-9)/3-2.5^(-3))

# The sigma of the reference for each pair of types, in Å. Some 0.6 of the diameter serves well. A
# pair that has none keeps the sigma of the fluid whose free energy is known.
variable sigma_1_1 equal 1.4
variable sigma_1_2 equal 2.1
variable sigma_2_2 equal 2.8
