package q;

public class Abroad extends B10 {}

class B1 extends p.Top {}
class B2 extends B1 {}
class B3 extends B2 {}
class B4 extends B3 {}
class B5 extends B4 {}
class B6 extends B5 {}
class B7 extends B6 {}
class B8 extends B7 {}
class B9 extends B8 {}
class B10 extends B9 {}
