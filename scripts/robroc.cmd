@echo off
rem Runs robroc on Windows, from any working directory. In a checkout it first builds the jar if
rem there is none. ROBROC_JAVA_OPTS passes options to the JVM.
setlocal
for %%F in ("%~dp0..") do set "root=%%~fF"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
set "built=%root%"
if not exist "%root%\pom.xml" goto run

set "built=%root%\target"
if exist "%built%\robroc.jar" if exist "%built%\lib" goto run
echo Building robroc, and downloading Spark if need be. 1>&2
call mvn -B -q -f "%root%\pom.xml" -Dmaven.test.skip=true package dependency:copy-dependencies -DincludeScope=compile "-DoutputDirectory=%built%\lib" 1>&2
if not errorlevel 1 goto run
echo error: the build failed. It needs JDK 17 and Maven 3.8 or later on the PATH. 1>&2
exit /b 1

:run
if not defined SPARK_LOCAL_IP set "SPARK_LOCAL_IP=127.0.0.1"
"%java%" "@%root%\conf\jvm.options" -XX:MaxRAMPercentage=60 -Xlog:disable -Drobroc.terminal=false -cp "%built%\robroc.jar;%built%\lib\*" %ROBROC_JAVA_OPTS% io.robroc.cli.Robroc %*
if not errorlevel 9009 exit /b %errorlevel%
echo error: Java was not found. Install JDK 17, or set JAVA_HOME. 1>&2
exit /b 1
