@Override //~ misplaced-annotation
package app;
