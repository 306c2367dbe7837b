function mpc = grid
%GRID  An invented grid of six buses, as a MATPOWER case. It has the lines of lines.csv, and one
%      more that is out of service.
mpc.version = '2';
mpc.baseMVA = 100;

%	bus_i	type	Pd	Qd	Gs	Bs	area	Vm	Va	baseKV	zone	Vmax	Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	380	1	1.1	0.9;
	2	1	80	20	0	0	1	1	0	380	1	1.1	0.9;
	3	1	60	15	0	0	1	1	0	380	1	1.1	0.9;
	4	1	500	120	0	0	1	1	0	380	1	1.1	0.9;
	5	1	150	40	0	0	1	1	0	380	1	1.1	0.9;
	6	1	300	90	0	0	1	1	0	380	1	1.1	0.9;
];

%	bus	Pg	Qg	Qmax	Qmin	Vg	mBase	status	Pmax	Pmin
mpc.gen = [
	1	1090	0	600	-600	1	100	1	1600	0;
];

%	fbus	tbus	r	x	b	rateA	rateB	rateC	ratio	angle	status	angmin	angmax
mpc.branch = [
	1	2	0.001	0.010	0	900	0	0	0	0	1	-360	360;
	1	2	0.001	0.010	0	900	0	0	0	0	1	-360	360;
	1	3	0.002	0.018	0	650	0	0	0	0	1	-360	360;
	2	3	0.002	0.020	0	420.5	0	0	0	0	1	-360	360;
	2	4	0.001	0.008	0	1200	0	0	0	0	1	-360	360;
	3	4	0.002	0.016	0	650	0	0	0	0	1	-360	360;
	4	5	0.002	0.015	0	500	0	0	0	0	1	-360	360;
	4	5	0.002	0.015	0	500	0	0	0	0	1	-360	360;
	5	6	0.001	0.005	0	1400	0	0	0	0	1	-360	360;
	3	5	0.003	0.030	0	400	0	0	0	0	0	-360	360;
];
