# shellcheck shell=bash disable=SC2154 # common.sh sets those.
# A standalone master and two workers, on both lines of Spark.

start_cluster() {
  local log=$work/$1-master.log number
  "${spark[@]}" -Xmx512m -Dspark.master.rest.enabled=false org.apache.spark.deploy.master.Master \
    --host 127.0.0.1 --port 0 --webui-port 0 >"$log" 2>&1 &
  daemons+=($!)
  await "the master's start" grep -q 'Starting Spark master at' "$log"
  master=$(grep -o -m1 'spark://127.0.0.1:[0-9]*' "$log")
  for number in 1 2; do
    "${spark[@]}" -Xmx512m org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --webui-port 0 --cores 1 \
      --memory 2g --work-dir "$work/$1-worker$number" "$master" >"$work/$1-worker$number.log" 2>&1 &
    daemons+=($!)
    await "a worker's start" grep -q 'Successfully registered' "$work/$1-worker$number.log"
  done
}

submit_to_master() { # serializer class, then the rest of spark-submit's arguments
  submit --master "$master" --conf spark.serializer="org.apache.spark.serializer.$1" \
    --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=2 "${@:2}"
}

busy() { (($(cat "$work/$1-worker1"/app-*/*/stderr | grep -c 'Running task') > $2 + 1)); }

# Kills the first worker's executor once it has finished a task and begun another.
kill_executor() {
  await "an executor's second task" busy "$1" "$2"
  kill -9 "$(pgrep -P "${daemons[1]}" -n)" || fail "no executor was there to kill"
}

check_commands() { # Spark version, serializer class, then the commands during which an executor is killed
  local command before results=$work/$1-$2
  for command in "${wanted[@]}"; do
    run_locally "$command"
    flags_of "$command" "$results" "$work/data"
    before=$(cat "$work/$1-worker1"/app-*/*/stderr 2>/dev/null | grep -c 'Running task' || true)
    submit_to_master "$2" target/robroc.jar "${flags[@]}" >"$results-$command.log" 2>&1 &
    daemons+=($!)
    local note=
    if [[ " ${*:3} " == *" $command "* ]]; then
      kill_executor "$1" "$before"
      note=", with an executor killed"
    fi
    wait "${daemons[3]}" || fail "$command; see $results-$command.log"
    unset 'daemons[3]'
    as_local "$command" "$results/$command"
    echo "ok: $command on Spark $1 with $2$note"
  done
}

check_pipeline() {
  local classes=$work/$1-example
  javac -proc:none -nowarn -d "$classes" -cp "target/robroc.jar:$SPARK_HOME/jars/*" \
    src/test/java/io/robroc/examples/PipelineExample.java
  jar cf "$classes.jar" -C "$classes" .
  (submit_to_master KryoSerializer --jars target/robroc.jar --class io.robroc.examples.PipelineExample "$classes.jar" \
    "$work/data/cohort.csv" "$work/$1-pipeline") >"$classes.out" 2>"$classes.log" || fail "the pipeline; see $classes.log"
  grep -qx "$(awk -F, '$11 == "true"' "$work/local/parquet/scores.csv" | wc -l) positive" "$classes.out" ||
    fail "the pipeline's count differs from that of robroc score"
  echo "ok: pipeline on Spark $1"
}

check_standalone() {
  local line version scala text wanted=("${commands[@]}")
  for line in "3.5.10 2.12 1.10.0" "4.3.0 2.13 1.15.0"; do
    read -r version scala text <<<"$line"
    assemble "$version" "$scala" "$text"
    start_cluster "$version"
    if $short; then
      wanted=(spread sites score parquet simulate)
      check_commands "$version" KryoSerializer spread
      return
    fi
    check_commands "$version" JavaSerializer
    check_commands "$version" KryoSerializer spread sites score simulate
    check_pipeline "$version"
    stop_services
  done
}
