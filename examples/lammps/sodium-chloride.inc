# A liquid for liquid-free-energy.in: molten sodium chloride, with the potential of Fumi and Tosi (J. Phys.
# Chem. Solids 25, 31 and 45). It is liquid at -var T 1200 -var number_density 0.029.
# With `-var coulomb dsf`, a damped real-space sum (Fennell and Gezelter, J. Chem. Phys. 124, 234104)
# takes the place of the Ewald sum.
variable coulomb index pppm
if "${coulomb} != pppm && ${coulomb} != dsf" then "print 'ERROR: coulomb must be pppm or dsf'" "quit 2"

atom_style charge
create_box 2 box
create_atoms 1 box
set group all type/ratio 2 0.5 1618
mass 1 22.98977
mass 2 35.453
set type 1 charge 1
set type 2 charge -1

# liquid-free-energy.in scales kspace by itself.
if "${coulomb} == pppm" then &
  "pair_style hybrid/scaled v_rest born 9.0 v_rest coul/long 9.0 v_share ufm ${cutoff}" &
  "pair_coeff * * coul/long" &
  "kspace_style pppm 1e-5" &
else &
  "pair_style hybrid/scaled v_rest born 9.0 v_rest coul/dsf 0.2 12.0 v_share ufm ${cutoff}" &
  "pair_coeff * * coul/dsf"
# A exp((sigma - r) / rho) - C / r^6 + D / r^8, as A, rho, sigma, C and D in eV and Å.
pair_coeff 1 1 born 0.2637 0.317 2.340 1.0486 -0.4993
pair_coeff 1 2 born 0.21096 0.317 2.755 6.9906 -8.6758
pair_coeff 2 2 born 0.15822 0.317 3.170 72.402 -145.43

variable timestep index 0.006
variable tail equal -2*PI*v_number_density*((1.0486+2*6.9906+72.402)/3/9^3+(0.4993+2*8.6758+145.43)/5/9^5)/4
