// A beam, clamped on the left and loaded in the middle of its right end.
// Mesh it with: gmsh -2 cantilever.geo, or coarsely with: gmsh -2 -clscale 2 cantilever.geo -o coarse.msh
h = 0.05;
Point(1) = {0, -0.3, 0, h};
Point(2) = {2, -0.3, 0, h};
Point(3) = {2, -0.1, 0, h};
Point(4) = {2, 0.1, 0, h};
Point(5) = {2, 0.3, 0, h};
Point(6) = {0, 0.3, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 5};
Line(5) = {5, 6};
Line(6) = {6, 1};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("Clamp", 1) = {6};
Physical Curve("Load", 2) = {3};
Physical Curve("Free", 3) = {1, 2, 4, 5};
Physical Surface("Beam", 4) = {1};
