class Decoder {
    char unknown() { return '�'; }
    Decoder self() { return slef(); } //~ unknown-method
}
