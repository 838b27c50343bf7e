# A liquid for liquid-free-energy.in: equal parts of copper and zirconium, with the EAM potential of
# Mendelev et al. that comes with LAMMPS. A file for another liquid has the same four parts.

# The atoms, on the lattice and in the region "box" that are already defined.
create_box 2 box
create_atoms 1 box
set group all type/ratio 2 0.5 1618

# The potential, mixed with the reference. Each of its styles has the factor v_rest. This one also
# sets the masses.
pair_style hybrid/scaled v_rest eam/fs v_share ufm ${cutoff}
pair_coeff * * eam/fs CuZr_mm.eam.fs Cu Zr

# The time step, in ps.
variable timestep index 0.002

# The energy of an atom that the potential's cutoff leaves out, in eV.
variable tail equal 0
