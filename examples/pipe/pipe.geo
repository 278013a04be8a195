// An S-shaped channel of width 1, after Ham, Mitchell, Paganini and Wechsung (2019).
//   gmsh -2 pipe.geo -o pipe.msh
DefineConstant[size = 0.1];

// The lower wall.
Point(1) = {0, 0, 0};
Point(2) = {1.5, 0, 0};
Point(3) = {3, 0, 0};
Point(4) = {4, 0, 0};
Point(5) = {4.75, 0.5, 0};
Point(6) = {7.5, 5, 0};
Point(7) = {8.5, 5, 0};
Point(8) = {12, 5, 0};
Point(9) = {15, 5, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
BSpline(3) = {3:7};
Line(4) = {7, 8};
Line(5) = {8, 9};

// The upper wall.
Point(11) = {0, 1, 0};
Point(12) = {1.5, 1, 0};
Point(13) = {3, 1, 0};
Point(14) = {4, 1, 0};
Point(15) = {6.75, 5.5, 0};
Point(16) = {7.5, 6, 0};
Point(17) = {8.5, 6, 0};
Point(18) = {12, 6, 0};
Point(19) = {15, 6, 0};
Line(11) = {11, 12};
Line(12) = {12, 13};
BSpline(13) = {13:17};
Line(14) = {17, 18};
Line(15) = {18, 19};

Line(21) = {11, 1};
Line(22) = {9, 19};
Curve Loop(1) = {1:5, 22, -15:-11, 21};
Plane Surface(1) = {1};

Physical Curve("Inflow", 1) = {21};
Physical Curve("Outflow", 2) = {22};
Physical Curve("WallFixed", 3) = {1, 5, 11, 15};
Physical Curve("WallFree", 4) = {2:4, 12:14};
Physical Surface("Pipe", 5) = {1};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
