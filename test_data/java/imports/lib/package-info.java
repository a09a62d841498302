@Deprecated
package lib;
