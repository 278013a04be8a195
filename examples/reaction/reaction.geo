// The unit square. Mesh it with: gmsh -2 reaction.geo
DefineConstant[ h = 0.06 ];
Point(1) = {0, 0, 0, h};
Point(2) = {1, 0, 0, h};
Point(3) = {1, 1, 0, h};
Point(4) = {0, 1, 0, h};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("Bottom", 1) = {1};
Physical Curve("Free", 2) = {2, 3, 4};
Physical Surface("Square", 3) = {1};
