//@ --release 25
// A compact source file needs a `main` method that can be launched.
private void main() {} //~ missing-main
int main(String[] words) { return 0; }
