// A pipe of radius 0.5 with two right-angled bends in the plane z = 0. It runs along x from
// the inflow, centred on the origin, to the outflow, centred on (6, 2, 0).
//   gmsh -3 pipe.geo -o pipe.msh
//   gmsh -3 pipe.geo -setnumber size 0.4 -o coarse.msh
SetFactory("OpenCASCADE");
DefineConstant[size = 0.112];

Disk(1) = {0, 0, 0, 0.5};
Rotate {{0, 1, 0}, {0, 0, 0}, Pi / 2} { Surface{1}; }

// An extrusion returns its far end, its volume and its wall.
inlet[] = Extrude {0.75, 0, 0} { Surface{1}; };
before[] = Extrude {0.75, 0, 0} { Surface{inlet[0]}; };
up[] = Extrude {{0, 0, 1}, {1.5, 1, 0}, Pi / 2} { Surface{before[0]}; };
over[] = Extrude {{0, 0, 1}, {3.5, 1, 0}, -Pi / 2} { Surface{up[0]}; };
after[] = Extrude {1.5, 0, 0} { Surface{over[0]}; };
outlet[] = Extrude {1, 0, 0} { Surface{after[0]}; };

Physical Surface("Inflow", 1) = {1};
Physical Surface("Outflow", 2) = {outlet[0]};
Physical Surface("WallFixed", 3) = {inlet[2], outlet[2]};
Physical Surface("WallFree", 4) = {before[2], up[2], over[2], after[2]};
Physical Volume("Pipe", 5) = {inlet[1], before[1], up[1], over[1], after[1], outlet[1]};

Mesh.MeshSizeMin = size;
Mesh.MeshSizeMax = size;
Mesh.OptimizeThreshold = 0.45;
