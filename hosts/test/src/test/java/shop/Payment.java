package shop;

interface Payment {
    String charge(int cents);
}
