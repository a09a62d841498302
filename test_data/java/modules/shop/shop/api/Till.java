package shop.api;

public interface Till {}
