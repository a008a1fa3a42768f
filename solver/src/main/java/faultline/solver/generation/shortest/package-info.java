/**
 * Cubes that specify as few inputs as possible. A goal becomes one Boolean function of the inputs, its
 * <em>condition</em>, and the shortest cube is that function's smallest implicant (Flores, Neto and
 * Marques-Silva; chapter 7 of Azevedo's thesis). {@code ShorteningTuning} holds the numbers.
 *
 * <p>A round starts from the best cube so far, those of faults nearby, and tests along other paths. {@code LocalSearch} improves them,
 * {@code HittingSearch} tries to prove the best one shortest, and {@code DualRail} proposes a shorter one if the round can afford it.
 *
 * <p>Inside this package a cube is a {@code byte[]} of 0, 1 and X over the inputs of a condition. A <em>bit</em> is the
 * int {@code 2 * input + value}.
 */
package faultline.solver.generation.shortest;
